import { installedPackage, run } from '../support/installed-package.js';

describe('the tarball', function () {
  this.timeout(180_000);
  let tarball;
  before(async () => {
    ({ tarball } = await installedPackage());
  });

  it('is clean to publint', () => run('.', 'npx', 'publint', 'run', tarball, '--strict'));

  it('is clean to are-the-types-wrong', () =>
    run('.', 'npx', 'attw', tarball, '--profile', 'esm-only', '--no-definitely-typed'));
});
