const TEST_FILE =
  /(^|\/)(__tests__|__mocks__|tests?|e2e|cypress)\/|[.-](spec|test|e2e|stories)\.[cm]?tsx?$|\.d\.[cm]?ts$/;

/** Tests and stories wire things in ways of their own, and declaration files never run. No container starts from one. */
export function isTestFile(path: string): boolean {
  return TEST_FILE.test(path);
}
