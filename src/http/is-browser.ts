let known: boolean | undefined

/** Only a browser keeps a program from setting a cookie. Other runtimes have its globals too. */
export const isBrowser = (): boolean =>
  (known ??= !new Request('http://localhost/', { headers: { cookie: 'a=1' } }).headers.has('cookie'))
