declare const console: { warn(message: string): void };

/** For what may be a mistake in a test, but is no reason to fail it. */
export const warn = (message: string): void => console.warn(message);
