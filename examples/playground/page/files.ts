import { byId } from './dom.js'

const MAX_MEGABYTES = 32

export interface Opened {
  /** Missing where the file could not be read. */
  readonly text?: string
  readonly notice: string
  readonly name?: string
}

/** By the byte-order mark, or by the zero byte of the ASCII character that JSON starts with. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le'
  return (first === 0xfe && second === 0xff) || (first === 0 && second > 0) ? 'utf-16be' : 'utf-8'
}

function decode(bytes: Uint8Array, name: string): Opened {
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) return { notice: `${name} is compressed. Unpack it first.` }
  const encoding = encodingOf(bytes)
  try {
    return { text: new TextDecoder(encoding, { fatal: true }).decode(bytes), notice: '' }
  } catch {
    if (encoding !== 'utf-8' || bytes.includes(0)) return { notice: `${name} is not a text file.` }
    const notice = `${name} is not UTF-8, and was read as Windows-1252. Check its accented letters.`
    return { text: new TextDecoder('windows-1252').decode(bytes), notice }
  }
}

async function open([file, ...others]: File[]): Promise<Opened> {
  if (others.length > 0) return { notice: 'Open one file at a time.' }
  if (file.size > MAX_MEGABYTES * 2 ** 20) {
    return {
      notice: `${file.name} is over ${MAX_MEGABYTES} MB. The io-ts-lenient command cleans files of any size.`,
    }
  }
  try {
    return { ...decode(new Uint8Array(await file.arrayBuffer()), file.name), name: file.name }
  } catch {
    return { notice: `${file.name} could not be read.` }
  }
}

/** Hears of files that are picked, or dropped anywhere on the page. */
export function watchFiles(onOpened: (opened: Opened) => void): void {
  let latest = 0
  async function take(files: File[]): Promise<void> {
    if (files.length === 0) return
    const turn = ++latest
    const opened = await open(files)
    if (turn === latest) onOpened(opened)
  }

  const picker = byId<HTMLInputElement>('file')
  byId('open').onclick = () => picker.click()
  picker.onchange = () => {
    void take([...picker.files!])
    // The same file can then be picked again.
    picker.value = ''
  }

  for (const type of ['dragover', 'dragleave', 'drop'] as const) {
    addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes('Files')) return
      event.preventDefault()
      document.body.classList.toggle('dropping', type === 'dragover')
      if (type === 'drop') void take([...event.dataTransfer.files])
    })
  }
}
