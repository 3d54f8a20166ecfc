/** A slice would keep the whole sample in memory. */
export const detached = (text: string): string => structuredClone(text)
