export const byId = <E extends HTMLElement = HTMLElement>(id: string): E => document.getElementById(id) as E

/** The page's only way to make elements. A string child is always text, never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag)
  if (className) made.className = className
  made.append(...children)
  return made
}

/** Like `replaceChildren`, but leaves equal children in place, which saves laying them out again. */
export function replaceChanged(parent: Element, children: Element[]): void {
  const old = [...parent.children]
  children.forEach((child, index) => {
    if (!old[index]) parent.append(child)
    else if (!old[index].isEqualNode(child)) old[index].replaceWith(child)
  })
  for (const extra of old.slice(children.length)) extra.remove()
}

export const grouped = (count: number): string => count.toLocaleString('en')

export const counted = (count: number, noun: string): string =>
  `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`
