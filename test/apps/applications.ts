// Debian's MediaWiki and WordPress, each fresh in a temporary folder, on loopback, with mail and outbound requests off.
import { execFile, spawn } from 'node:child_process'
import { once } from 'node:events'
import { appendFileSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir, userInfo } from 'node:os'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { afterAll, beforeAll, expect, vi } from 'vitest'
import { jitiArguments } from '../support/run-example.js'
import { closedPortUrl } from '../support/server.js'

const PACKAGES = 'mediawiki wordpress mariadb-server php-cli php-sqlite3 php-mysql'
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

const run = async (command: string, args: string[]) => (await promisify(execFile)(command, args)).stdout
const soon = (check: () => unknown) => vi.waitFor(check, { timeout: 60_000, interval: 100 })

export interface Application {
  url: string
  user: string
  password: string
}

type Launch = (command: string, args: string[], env?: object) => void

function useApplication(source: string, start: (folder: string, launch: Launch) => Promise<Application>) {
  const application = {} as Application
  const stops: (() => Promise<unknown>)[] = []
  beforeAll(async () => {
    if (!existsSync(source)) throw new Error(`These tests need Debian's ${PACKAGES}.`)
    const folder = mkdtempSync(join(tmpdir(), 'app-'))
    stops.push(async () => rmSync(folder, { recursive: true }))
    const launch: Launch = (command, args, env) => {
      const child = spawn(command, args, { stdio: 'ignore', env: { ...process.env, ...env } })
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
  launch('php', [...PHP, '-S', new URL(url).host, '-t', root], env)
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
async function startDatabase(folder: string, launch: Launch) {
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
      DB_HOST: `localhost:${await startDatabase(folder, launch)}`,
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

export const runExample = (name: string, { url, user, password }: Application) =>
  promisify(execFile)(process.execPath, [...jitiArguments(`examples/${name}/main.ts`), url, user], {
    env: { ...process.env, PASSWORD: password },
  }).then(({ stdout }) => stdout)
