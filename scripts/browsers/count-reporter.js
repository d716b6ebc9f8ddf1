const testsOf = (suite) => (suite ? [...suite.tests, ...suite.suites.flatMap(testsOf)] : []);

/** Ends a run of Web Test Runner with its totals in Mocha's words, so that one reader serves both. */
export function countReporter() {
  return {
    onTestRunFinished({ sessions }) {
      const totals = { passing: 0, pending: 0, failing: 0 };
      for (const session of sessions) {
        const tests = testsOf(session.testResults);
        const failures = tests.filter((test) => !test.passed && !test.skipped).length;
        totals.passing += tests.filter((test) => test.passed).length;
        totals.pending += tests.filter((test) => test.skipped).length;
        // A file that cannot load has no tests, and is a failure all the same.
        totals.failing += failures || (session.passed ? 0 : 1);
      }
      for (const [outcome, count] of Object.entries(totals)) if (count) console.log(`  ${count} ${outcome}`);
    },
  };
}
