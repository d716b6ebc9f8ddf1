// What the Angular CLI would do, without it: `ngc` compiles the application, and the linker finishes the libraries.
import linker from '@angular/compiler-cli/linker/babel';
import { transformAsync } from '@babel/core';

const angularLinker = {
  name: 'angular-linker',
  transform: {
    filter: { code: 'ɵɵngDeclare' },
    async handler(source, filename) {
      const options = { filename, plugins: [linker], configFile: false, babelrc: false, compact: false };
      return (await transformAsync(source, options)).code;
    },
  },
};

export default { plugins: [angularLinker] };
