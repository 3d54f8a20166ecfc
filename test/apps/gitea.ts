// conda-forge's Gitea, fresh in a temporary folder, on loopback, with mail, SSH and outbound requests off.
import { chownSync, copyFileSync, existsSync, writeFileSync } from 'node:fs'
import { homedir, userInfo } from 'node:os'
import { join } from 'node:path'
import { beforeAll, expect } from 'vitest'
import { closedPortUrl } from '../support/server.js'
import { run, soon, useApplication } from './applications.js'

/** Where `.ci/run` installs it. */
const PREFIX = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'io-ts-lenient/gitea')
const PROGRAM = join(PREFIX, 'bin/gitea')

/** Gitea refuses to run as root. */
async function giteaAccount() {
  const { uid, gid, username } = userInfo()
  if (uid !== 0) return { uid, gid, username }
  const idOf = async (flag: string) => Number(await run('id', [flag, 'nobody']))
  return { uid: await idOf('-u'), gid: await idOf('-g'), username: 'nobody' }
}

const settingsFor = (folder: string, url: string, username: string) => `
RUN_USER = ${username}
WORK_PATH = ${folder}
[server]
HTTP_ADDR = 127.0.0.1
HTTP_PORT = ${new URL(url).port}
ROOT_URL = ${url}/
DISABLE_SSH = true
OFFLINE_MODE = true
[database]
DB_TYPE = sqlite3
[security]
INSTALL_LOCK = true
PASSWORD_HASH_ALGO = pbkdf2_v1
[cron.update_checker]
ENABLED = false
[actions]
ENABLED = false
`

export function useGitea() {
  beforeAll(() => {
    if (!existsSync(PROGRAM))
      throw new Error(`These tests need Gitea: micromamba create -p ${PREFIX} -c conda-forge gitea=1.25.5`)
  })
  return useApplication(PROGRAM, async (folder, launch) => {
    const url = await closedPortUrl()
    const { username, ...account } = await giteaAccount()
    const [program, settings] = [join(folder, 'gitea'), join(folder, 'app.ini')]
    // Another account may not see into this one's home.
    copyFileSync(PROGRAM, program)
    writeFileSync(settings, settingsFor(folder, url, username))
    for (const path of [folder, settings]) chownSync(path, account.uid, account.gid)
    const options = { ...account, cwd: folder, env: { PATH: process.env.PATH, HOME: folder, USER: username } }
    const [user, password] = ['tester', 'only-for-this-test-1']
    const login = ['--username', user, '--password', password, '--email', 'tester@example.invalid']
    await run(program, ['-c', settings, 'migrate'], options)
    await run(program, ['-c', settings, 'admin', 'user', 'create', '--admin', ...login], options)
    launch(program, ['-c', settings, 'web'], options)
    await soon(async () => expect((await fetch(`${url}/api/healthz`)).status).toBe(200))
    return { url, user, password }
  })
}
