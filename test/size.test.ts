import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { gzippedKilobytes } from '../scripts/loaded-chunks.js';
import { loadedCode } from './support/loaded-code.js';

describe('gzipped sizes of the build', () => {
  it('keeps what a plain grid loads within 57 kB', async () => {
    const { code } = await loadedCode("import 'crosshatch-ui/grid'");
    expect(code).to.contain('"x-grid"');
    expect(gzippedKilobytes(code)).to.be.at.most(57);
  });

  it('keeps the services container within 4 kB', async () => {
    const { code } = await loadedCode("export { ServiceContainer, defineService } from 'crosshatch-ui/services'");
    expect(gzippedKilobytes(code)).to.be.at.most(4);
  });

  it('keeps crosshatch.min.js within 431 kB', () => {
    expect(gzippedKilobytes(readFileSync('dist/crosshatch.min.js'))).to.be.at.most(431);
  });
});
