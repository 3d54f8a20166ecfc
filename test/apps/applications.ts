// Debian's web applications, each fresh in a temporary folder, on loopback, with mail and outbound requests off.
import { execFile, spawn, type SpawnOptions } from 'node:child_process'
import { once } from 'node:events'
import {
  appendFileSync,
  chownSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir, userInfo } from 'node:os'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { gunzipSync } from 'node:zlib'
import { afterAll, beforeAll, expect, vi } from 'vitest'
import { jitiArguments } from '../support/run-example.js'
import { closedPortUrl } from '../support/server.js'

const PACKAGES =
  'mediawiki wordpress mariadb-server php-cli php-sqlite3 php-mysql zabbix-frontend-php zabbix-server-pgsql postgresql php-pgsql'
const PHP = [
  '-d',
  'sendmail_path=/bin/true',
  '-d',
  'allow_url_fopen=0',
  '-d',
  'disable_functions=curl_exec,curl_multi_exec,fsockopen',
  '-d',
  'opcache.enable_cli=1',
]
const LOGIN_PASSWORD = 'only-for-this-test-1'

type ProcessOptions = Pick<SpawnOptions, 'env' | 'uid' | 'gid' | 'cwd'>

export const run = async (command: string, args: string[], options: ProcessOptions = {}) =>
  (await promisify(execFile)(command, args, options)).stdout
export const soon = (check: () => unknown) => vi.waitFor(check, { timeout: 60_000, interval: 100 })

export interface Application {
  url: string
  user: string
  password: string
}

type Launch = (command: string, args: string[], options?: ProcessOptions) => void

export function useApplication(
  source: string,
  start: (folder: string, launch: Launch) => Promise<Application>,
) {
  const application = {} as Application
  const stops: (() => Promise<unknown>)[] = []
  beforeAll(async () => {
    if (!existsSync(source)) throw new Error(`These tests need Debian's ${PACKAGES}.`)
    const folder = mkdtempSync(join(tmpdir(), 'app-'))
    stops.push(async () => rmSync(folder, { recursive: true }))
    const launch: Launch = (command, args, options) => {
      const child = spawn(command, args, { stdio: 'ignore', ...options })
      const closed = once(child, 'close')
      stops.push(() => (child.kill(), closed))
    }
    Object.assign(application, await start(folder, launch))
  })
  afterAll(async () => {
    for (const stop of stops.reverse()) await stop()
  })
  return application
}

async function serve(url: string, root: string, launch: Launch, env?: object) {
  launch('php', [...PHP, '-S', new URL(url).host, '-t', root], { env: { ...process.env, ...env } })
  await soon(async () =>
    expect((await fetch(url, { method: 'HEAD', redirect: 'manual' })).status).toBeLessThan(500),
  )
}

export const useMediaWiki = () =>
  useApplication('/usr/share/mediawiki', async (folder, launch) => {
    const url = await closedPortUrl()
    for (const name of ['db', 'images', 'cache']) mkdirSync(join(folder, name))
    const options = {
      dbtype: 'sqlite',
      dbpath: join(folder, 'db'),
      confpath: folder,
      server: url,
      scriptpath: '',
      pass: LOGIN_PASSWORD,
    }
    const flags = Object.entries(options).flatMap(([name, value]) => [`--${name}`, value])
    await run('php', [...PHP, '/usr/share/mediawiki/maintenance/install.php', ...flags, 'Tests', 'Admin'])
    const settings = join(folder, 'LocalSettings.php')
    appendFileSync(
      settings,
      `
      $wgEnableUploads = true;
      $wgUploadDirectory = '${folder}/images';
      $wgCacheDirectory = '${folder}/cache';
      $wgEnableEmail = $wgPingback = $wgUseInstantCommons = false;
      $wgRateLimits = [];`,
    )
    await serve(url, '/usr/share/mediawiki', launch, { MW_CONFIG_FILE: settings })
    return { url, user: 'Admin', password: LOGIN_PASSWORD }
  })

/** Gives the socket of a MariaDB that has no TCP port. */
async function startMariaDb(folder: string, launch: Launch) {
  const socket = join(folder, 'db.sock')
  const common = [
    '--no-defaults',
    `--datadir=${folder}/db`,
    `--user=${userInfo().username}`,
    '--innodb-log-file-size=8M',
  ]
  await run('mariadb-install-db', [...common, '--auth-root-authentication-method=normal', '--skip-test-db'])
  launch('/usr/sbin/mariadbd', [...common, `--socket=${socket}`, '--skip-networking'])
  await soon(() => run('mariadb', ['--no-defaults', '-S', socket, '-uroot', '-e', 'create database blog']))
  return socket
}

export const useWordPress = () =>
  useApplication('/usr/share/wordpress', async (folder, launch) => {
    const url = await closedPortUrl()
    const site = join(folder, 'site')
    // Debian's own wp-config.php looks in /etc alone.
    await run('cp', ['-rL', '/usr/share/wordpress', site])
    const constants = {
      DB_NAME: 'blog',
      DB_USER: 'root',
      DB_PASSWORD: '',
      DB_HOST: `localhost:${await startMariaDb(folder, launch)}`,
      DB_CHARSET: 'utf8mb4',
      WP_HOME: url,
      WP_SITEURL: url,
      DISABLE_WP_CRON: true,
      WP_HTTP_BLOCK_EXTERNAL: true,
      AUTOMATIC_UPDATER_DISABLED: true,
      // Application passwords need this, or HTTPS.
      WP_ENVIRONMENT_TYPE: 'local',
    }
    writeFileSync(
      join(site, 'wp-config.php'),
      `<?php
      foreach (json_decode('${JSON.stringify(constants)}') as $name => $value) define($name, $value);
      $table_prefix = 'wp_';
      require_once __DIR__ . '/wp-settings.php';`,
    )
    const install = `
      define('WP_INSTALLING', true);
      $_SERVER['HTTP_HOST'] = '${new URL(url).host}';
      function wp_mail() { return true; }
      require '${site}/wp-load.php';
      require '${site}/wp-admin/includes/upgrade.php';
      add_filter('pre_http_request', fn() => new WP_Error('off'));
      $admin = wp_install('Tests', 'admin', 'admin@example.invalid', false, '', '${LOGIN_PASSWORD}')['user_id'];
      $options = ['timezone_string' => 'Europe/Berlin', 'permalink_structure' => '/%postname%/', 'default_pingback_flag' => 0];
      foreach ($options as $name => $value) update_option($name, $value);
      delete_option('rewrite_rules');
      echo WP_Application_Passwords::create_new_application_password($admin, ['name' => 'tests'])[0];`
    const password = await run('php', [...PHP, '-r', install])
    await serve(url, site, launch)
    return { url, user: 'admin', password }
  })

/** PostgreSQL refuses to run as root. */
async function postgresAccount() {
  const { uid, gid } = userInfo()
  if (uid !== 0) return { uid, gid }
  const idOf = async (flag: string) => Number(await run('id', [flag, 'postgres']))
  return { uid: await idOf('-u'), gid: await idOf('-g') }
}

/** Starts a PostgreSQL that has no TCP port, with its socket in `folder`, and runs `sql` in it. */
async function startPostgres(folder: string, launch: Launch, sql: Buffer[]) {
  const version = Math.max(...readdirSync('/usr/lib/postgresql').map(Number))
  const bin = `/usr/lib/postgresql/${version}/bin`
  const account = await postgresAccount()
  chownSync(folder, account.uid, account.gid)
  // The user's own PGPORT and the like must not apply.
  const options = { ...account, cwd: folder, env: {} }
  await run(
    `${bin}/initdb`,
    ['-D', 'db', '-U', 'postgres', '-A', 'trust', '-E', 'UTF8', '--no-sync'],
    options,
  )
  launch(`${bin}/postgres`, ['-D', 'db', '-k', folder, '-h', '', '-F'], options)
  const connection = ['-h', folder, '-U', 'postgres']
  await soon(() => run(`${bin}/pg_isready`, connection, options))
  writeFileSync(join(folder, 'load.sql'), Buffer.concat(sql))
  chownSync(join(folder, 'load.sql'), account.uid, account.gid)
  await run(`${bin}/psql`, [...connection, '-Xq', '-v', 'ON_ERROR_STOP=1', '-f', 'load.sql'], options)
}

/** The frontend alone answers the API. The server's package is needed for its SQL, and nothing is monitored. */
export const useZabbix = () =>
  useApplication('/usr/share/zabbix-server-pgsql', async (folder, launch) => {
    const sql = ['schema', 'images', 'data'].map((name) =>
      gunzipSync(readFileSync(`/usr/share/zabbix-server-pgsql/${name}.sql.gz`)),
    )
    await startPostgres(folder, launch, sql)
    const site = join(folder, 'site')
    const settings = join(folder, 'zabbix.conf.php')
    // Debian's frontend looks for its settings in /etc alone.
    await run('cp', ['-r', '/usr/share/zabbix', site])
    const loader = join(site, 'include/classes/core/CConfigFile.php')
    writeFileSync(loader, readFileSync(loader, 'utf8').replace('/etc/zabbix/zabbix.conf.php', settings))
    const database = {
      TYPE: 'POSTGRESQL',
      SERVER: folder,
      PORT: '5432',
      DATABASE: 'postgres',
      USER: 'postgres',
      PASSWORD: '',
      DOUBLE_IEEE754: true,
    }
    writeFileSync(settings, `<?php $DB = json_decode('${JSON.stringify(database)}', true);`)
    const url = await closedPortUrl()
    await serve(url, site, launch)
    // The account of every new Zabbix.
    return { url, user: 'Admin', password: 'zabbix' }
  })

export const runExample = (name: string, { url, user, password }: Application) =>
  promisify(execFile)(process.execPath, [...jitiArguments(`examples/${name}/main.ts`), url, user], {
    env: { ...process.env, PASSWORD: password },
  }).then(({ stdout }) => stdout)
