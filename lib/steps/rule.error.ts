/** A method of a builder, or a condition, got a wrong argument. In a rule it becomes a problem of the map. */
export class RuleError extends Error {}
