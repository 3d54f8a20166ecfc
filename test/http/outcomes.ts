/** Every value and failure of a stream or of pages, in order. */
export async function outcomesOf(results) {
  const outcomes = []
  for await (const result of results) outcomes.push(result._tag === 'Right' ? result.right : result.left)
  return outcomes
}
