// Stands in for chai-a11y-axe, which would put axe into the bundle of every test file.
// Axe reads the DOM and its styles, and finds the same in each browser, so only Chromium runs it.
import { engine } from '../../test/support/browser.js';

async function violationsIn(element, ignoredRules) {
  if (engine !== 'chromium') return [];
  await import('/node_modules/axe-core/axe.min.js');
  const rules = Object.fromEntries(ignoredRules.map((rule) => [rule, { enabled: false }]));
  const { violations } = await globalThis.axe.run(element, { resultTypes: ['violations'], preload: false, rules });
  return violations;
}

/** Adds `await expect(element).to.be.accessible({ ignoredRules })`. */
export function chaiA11yAxe({ Assertion }, { flag }) {
  Assertion.addMethod('accessible', async function ({ ignoredRules = [] } = {}) {
    const violations = await violationsIn(flag(this, 'object'), ignoredRules);
    const findings = violations.flatMap(({ id, nodes }) =>
      nodes.map(({ html, failureSummary }) => `${id} at ${html}\n${failureSummary}`),
    );
    if (findings.length > 0) throw new Error(findings.join('\n\n'));
  });
}
