/** What the call throws. */
export function failureOf(call: () => unknown): any {
  try {
    call();
  } catch (error) {
    return error;
  }
  throw new Error('The call did not throw.');
}

/** The problems of the configuration error that the call throws, each as `CODE: message`. */
export function problemsOf(call: () => unknown): string[] {
  return failureOf(call).problems.map(({ code, message }: any) => `${code}: ${message}`);
}
