import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { hashPassword, loginHandler } from 'crosshatch-ui/server';
import { defineService } from 'crosshatch-ui/services';

export const dataFlag = { type: 'string', default: 'data', description: 'The folder that the blog stores things in' };

export const login = defineService({
  name: 'login',
  flags: { data: dataFlag },
  async start({ flags }) {
    const file = join(flags.data, 'password-hash');
    if (!existsSync(file)) {
      const password = randomBytes(12).toString('base64url');
      await mkdir(flags.data, { recursive: true });
      await writeFile(file, await hashPassword(password), { mode: 0o600 });
      console.log(`Log in to the blog as "author" with the password ${password}`);
      console.log(`It is shown only now. For a new one, delete ${file} and start again.`);
    }
    const hash = await readFile(file, 'utf8');
    return loginHandler({ cookie: 'blog-session', hashOf: (name) => (name === 'author' ? hash : null) });
  },
});
