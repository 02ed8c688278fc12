/** The command cannot do its work, for a reason that the user can mend. */
export class UsageError extends Error {}
