import { find } from 'mingo'
import { expect, test, vi } from 'vitest'
import { projectingLoader } from './index.ts'

function users(options) {
  const table = [3, 2, 1].map((id) => ({ id, name: `name ${id}`, email: `email ${id}` }))
  const batch = vi.fn(async (ids, columns) =>
    table
      .filter((row) => ids.map(Number).includes(row.id))
      .map((row) => Object.fromEntries(columns.map((column) => [column, row[column]]))),
  )
  return { batch, loader: projectingLoader(batch, options) }
}

test('callers share one fetch of the union of their columns', async () => {
  const { batch, loader } = users()
  const rows = await Promise.all([
    loader.load(1, ['name']),
    loader.load('2', ['name']),
    loader.load(1, ['email']),
    loader.load(9, ['name']),
  ])
  expect(batch.mock.calls).toEqual([
    [
      [1, '2', 9],
      ['id', 'name', 'email'],
    ],
  ])
  expect(rows).toMatchObject([{ name: 'name 1' }, { name: 'name 2' }, { email: 'email 1' }, null])
})

test('the key alone needs no fetch', async () => {
  const { batch, loader } = users({ key: 'email' })
  expect([await loader.load('a', ['email']), await loader.load('b', [])]).toEqual([
    { email: 'a' },
    { email: 'b' },
  ])
  expect(batch).not.toHaveBeenCalled()
})

test('a row is fetched again only for a column that it lacks, or once cleared', async () => {
  const { batch, loader } = users()
  await loader.load(1, ['name'])
  await loader.load(1, ['id', 'name'])
  expect(batch).toHaveBeenCalledOnce()
  expect(await loader.load(1, ['email'])).toMatchObject({ email: 'email 1' })
  loader.clear(1)
  await loader.load(1, ['email'])
  expect(batch).toHaveBeenCalledTimes(3)
})

test('a failure is not kept', async () => {
  const { batch, loader } = users()
  batch.mockRejectedValueOnce(new Error('Down.'))
  await expect(loader.load(1, ['name'])).rejects.toThrow('Down.')
  expect(await loader.load(1, ['name'])).toEqual({ id: 1, name: 'name 1' })
})

test('batches keep to their size, and each row has its columns', async () => {
  const { batch, loader } = users({ maxBatchSize: 2 })
  const rows = await Promise.all([1, 2, 3].map((id) => loader.load(id, ['name'])))
  expect(batch.mock.calls.map(([ids]) => ids)).toEqual([[1, 2], [3]])
  expect(rows.map((row) => row.name)).toEqual(['name 1', 'name 2', 'name 3'])
})

test('a path is never fetched beside its parent, or after it', async () => {
  const people = [{ id: 1, info: { name: 'Kim', age: 40 }, notes: 'Long.' }]
  const batch = vi.fn((ids, columns) =>
    find(people, { id: { $in: ids } }, Object.fromEntries(columns.map((column) => [column, 1]))).all(),
  )
  const loader = projectingLoader(batch)
  await Promise.all([loader.load(1, ['info.name']), loader.load(1, ['info'])])
  expect(await loader.load(1, ['info.age'])).toEqual({ id: 1, info: { name: 'Kim', age: 40 } })
  expect(batch.mock.calls).toEqual([[[1], ['id', 'info']]])
})
