import { describeApplication } from '../support/framework-application.js';
import { projectWith } from '../support/installed-package.js';

const PACKAGES = {
  react: ['react', 'react-dom', '@types/react', '@types/react-dom'],
  vue: ['vue', '@vitejs/plugin-vue'],
  angular: ['@angular', '@babel/core', 'rxjs'],
};

for (const [name, packages] of Object.entries(PACKAGES)) {
  const title = `the ${name} application, built against the packed package`;
  describeApplication(title, name, () => projectWith('vite', 'typescript', ...packages));
}
