/**
 * A double that may stand for a longer number in the text, which a foreign step has put out of reach.
 * Only a codec that asks for the nearest double reads it; for any other it is a `precision` issue.
 */
export class Rounded extends Number {}
