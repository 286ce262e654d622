import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { expect as expectPage } from '@playwright/test'
import { expect, test } from 'vitest'
import { createCompany } from '../company.ts'
import { CHANGE_ROLES, roleChange } from '../operations.ts'
import { openBrowser } from './browser.ts'
import { compileConsumer, createProject, outputOf, reactAt } from './consumer.ts'
import { install, run, tarballOf } from './project.ts'
import { servePage } from './serve-page.ts'

const kit = tarballOf('roledesk-kit')
const esbuild = (project, ...args) =>
  run(project, 'npx', ['--no', '--', 'esbuild', '--bundle', '--format=esm', ...args])

test('the kit installs nothing else, and its Table needs only React and 3 KB', async () => {
  const project = createProject()
  await install(project, [kit])
  expect(readdirSync(join(project, 'node_modules')).filter((name) => name[0] !== '.')).toEqual([
    'roledesk-kit',
  ])

  await install(project, [...reactAt(19), 'typescript@7', 'esbuild'])
  await compileConsumer(project, 'roledesk-kit', ['print-table.tsx', 'crates.tsx'])
  expect(await outputOf(project, 'print-table.js')).toMatch(/^<table.*Évora<\/td><td>0<.*Oslo/)

  const { stdout: script } = await esbuild(project, 'roledesk-kit/table', '--minify', '--external:react')
  expect(script).toContain('aria-sort')
  expect(gzipSync(script).length).toBeLessThanOrEqual(3000)
})

test.each([
  { react: 18, typescript: 5 },
  { react: 19, typescript: 7 },
])(
  'React $react and TypeScript $typescript render on a server, hydrate in StrictMode, and follow access in ten tabs',
  async ({ react, typescript }) => {
    const project = createProject()
    const peers = ['@apollo/client@4', 'rxjs@7', 'graphql@16', 'dataloader@2']
    await install(project, [kit, ...reactAt(react), ...peers, `typescript@${typescript}`, 'esbuild'])
    // As for a bundler: under NodeNext, the types of Apollo's own dependency @wry/caches do not compile.
    await compileConsumer(
      project,
      'roledesk-kit',
      ['print-page.tsx', 'hydrate.tsx', 'page.tsx', 'crates.tsx'],
      'Preserve',
    )
    const html = await outputOf(project, 'print-page.js')
    expect(html).toMatch(/^<output>Loading<\/output><table/)
    // Unminified, this takes React's development build, which reports a mismatch or an unsafe effect.
    await esbuild(project, 'hydrate.js', '--outfile=bundle.js')

    const company = await createCompany()
    const [admin, user] = [await company.addUser({ roles: ['admin'] }), await company.addUser()]
    const port = await servePage(project, html, user)
    // A name other than localhost makes it plain HTTP, where browsers withhold some of their APIs.
    const { context, errors } = await openBrowser([
      '--host-resolver-rules=MAP intranet.test 127.0.0.1',
      '--no-proxy-server',
    ])
    for (let opened = 0; opened < 10; opened++)
      await (await context.newPage()).goto(`http://intranet.test:${port}`)
    const everyTabShows = (text) =>
      Promise.all(
        context
          .pages()
          .map((tab) => expectPage(tab.getByRole('status')).toHaveText(text, { timeout: 20_000 })),
      )

    await everyTabShows('Denied')
    await admin.query(CHANGE_ROLES, roleChange(user, '+auditor'))
    await everyTabShows('Granted')
    await context.pages().at(-1).close()
    await admin.query(CHANGE_ROLES, roleChange(user, '-auditor'))
    await everyTabShows('Denied')

    const [tab] = context.pages()
    expect(await tab.evaluate(() => isSecureContext)).toBe(false)
    await tab.getByRole('checkbox', { name: 'Select Oslo' }).check()
    await tab.getByRole('button', { name: 'Depot', exact: true }).press('Enter')
    await expectPage(tab.getByRole('row').nth(1).getByRole('checkbox', { name: 'Select Oslo' })).toBeChecked()
    await expectPage(tab.getByRole('columnheader', { name: 'Depot' })).toHaveCSS('position', 'sticky')
    expect(errors).toEqual([])
  },
)
