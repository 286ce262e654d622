import { expect, test } from 'vitest'
import { checkout, run, tarballOf } from './project.ts'

const names = ['roledesk', 'roledesk-kit']

test.each(names)('publint finds nothing in %s', async (name) => {
  const { stdout } = await run(checkout, 'npx', [
    'publint',
    '--strict',
    '--level',
    'warning',
    tarballOf(name),
  ])
  expect(stdout).toContain('All good')
})

test.each(names)('the types of %s are right in ES modules and in CommonJS', async (name) => {
  const args = ['attw', '--no-definitely-typed', tarballOf(name), '--exclude-entrypoints', 'table.css']
  await expect(run(checkout, 'npx', args)).resolves.toMatchObject({
    stdout: expect.stringContaining('/table'),
  })
})

test('the kit holds no server or console, and neither tarball holds a test or a mock', async () => {
  const list = async (name) => (await run(checkout, 'tar', ['-tzf', tarballOf(name)])).stdout
  const [product, kit] = await Promise.all(names.map(list))
  expect(product).toContain('dist/console/index.html')
  expect(kit).not.toMatch(/dist\/(?!library\/)/)
  expect(product + kit).not.toMatch(/\.test\.|mock/i)
})
