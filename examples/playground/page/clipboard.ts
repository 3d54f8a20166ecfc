import { byId } from './dom.js'

/** The button says for a moment how it went. */
export function copiesOnClick(button: HTMLElement, text: () => string): void {
  let reset: number | undefined
  button.onclick = async () => {
    if (button.ariaDisabled === 'true') return
    let outcome = 'Copied'
    try {
      await navigator.clipboard.writeText(text())
    } catch {
      outcome = 'No clipboard access'
    }
    button.textContent = byId('announcer').textContent = outcome
    clearTimeout(reset)
    reset = window.setTimeout(() => {
      button.textContent = 'Copy'
      byId('announcer').textContent = ''
    }, 2000)
  }
}
