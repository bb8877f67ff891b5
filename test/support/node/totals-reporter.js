function testsIn(suite) {
  return suite ? [...suite.tests, ...suite.suites.flatMap(testsIn)] : [];
}

/** Ends the output with `N passed, N failed`. A skipped test or a file that did not run is a failure. */
export function totalsReporter() {
  return {
    stop({ sessions }) {
      const tests = sessions.flatMap(({ testResults }) => testsIn(testResults));
      const passed = tests.filter((test) => test.passed).length;
      const brokenFiles = sessions.filter(
        (session) => !session.passed && testsIn(session.testResults).every((test) => test.passed),
      );
      const failed = tests.length - passed + brokenFiles.length;
      process.once('exit', () => {
        console.log(`${passed} passed, ${failed} failed`);
        if (failed > 0) process.exitCode = 1;
      });
    },
  };
}
