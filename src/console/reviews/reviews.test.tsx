import { fireEvent, screen, waitFor, within } from '@testing-library/react'
import { expect, test } from 'vitest'
import { createCompany } from '../../../test/company.ts'
import { cutNetwork, holdAnswers, renderConsole } from '../../../test/render-console.tsx'
import { DECIDE_ITEMS, itemsOf, startReview } from '../../../test/requests.ts'
import { DAY } from '../../api/values/time.ts'

const button = (name: string | RegExp) => screen.findByRole('button', { name })
const row = (name: string) => screen.findByRole('listitem', { name: new RegExp(`^${name},`) })

/** Bo, Cy and Di have Premium. Rae has no permission. */
async function withReaders() {
  const company = await createCompany()
  const ada = await company.addUser({ name: 'Ada', roles: ['admin'] })
  for (const name of ['Bo', 'Cy', 'Di']) await company.addUser({ name, roles: ['premium'] })
  return { company, ada, rae: await company.addUser({ name: 'Rae' }) }
}

async function withReview(input: object = {}) {
  const { company, ada, rae } = await withReaders()
  const id = await startReview(ada, { roleIds: ['premium'], reviewerId: rae.id, ...input })
  const items = (): Promise<{ id: string; keep: boolean | null; reason: string | null }[]> =>
    itemsOf(ada, id, 'id keep reason')
  return {
    company,
    ada,
    rae,
    path: `/reviews/${id}`,
    items,
    decisions: async () => (await items()).map(({ keep }) => keep),
  }
}

test('an administrator starts a review of a role', async () => {
  const { company, ada } = await withReaders()
  const { user } = renderConsole(company, { as: ada, path: '/reviews' })
  await user.click(await button('Start a review'))
  await user.type(await screen.findByLabelText('Title'), 'Readers')
  await user.click(await button('Add a role'))
  await user.click(await screen.findByRole('option', { name: 'Premium' }))
  await user.click(await button('Choose a reviewer'))
  await user.click(await screen.findByRole('option', { name: /^Rae/ }))
  await user.click(await button('Start review'))

  expect(await row('Bo')).toHaveTextContent(/Gives “Read premium content”.*Waits for Rae/)
  expect(screen.getByRole('heading', { name: 'Readers' })).toBeVisible()
})

test('a reviewer with no permission comes from Home, and decides by keyboard faster than the server answers', async () => {
  const { company, rae, decisions } = await withReview()
  const { user } = renderConsole(company, { as: rae })
  await screen.findByText(/3 items wait for you/)
  await user.click(screen.getByRole('link', { name: 'Review: First quarter' }))
  const first = await row('Bo')
  await user.keyboard('r')
  const held = holdAnswers('DecideItems')
  first.focus()
  await user.keyboard('kk{ArrowUp}r')

  expect(await row('Di')).toHaveFocus()
  expect(await button('Revoke Cy, Premium')).toBePressed()
  held.release()
  await screen.findByText('2 of 3 decided, 1 to revoke')
  expect(await decisions()).toEqual([true, false, null])
  expect(screen.queryByRole('button', { name: 'Finish' })).toBeNull()
})

test('a decided row stays among the undecided, even when the list is fetched anew, and takes a reason', async () => {
  const { company, rae, path, items } = await withReview()
  const { user } = renderConsole(company, { as: rae, path: `${path}?decision=UNDECIDED` })
  await user.click(await button('Revoke Bo, Premium'))
  await screen.findByText(/^1 of 3 decided/)
  fireEvent.focus(window)
  await screen.findByText('1–2 of 2')
  expect(within(screen.getByRole('list', { name: 'Items' })).getAllByRole('listitem')[0]).toBe(
    await row('Bo'),
  )

  await user.click(await button('Give a reason for Bo, Premium'))
  await user.type(screen.getByLabelText('Reason'), 'Works in marketing{Enter}')
  await waitFor(async () =>
    expect((await items())[0]).toMatchObject({ keep: false, reason: 'Works in marketing' }),
  )
})

test('a decision that is not saved is taken back', async () => {
  const { company, rae, path } = await withReview()
  const { user } = renderConsole(company, { as: rae, path })
  const keep = await button('Keep Bo, Premium')
  cutNetwork()
  await user.click(keep)
  await screen.findAllByText(/can't be reached/)
  await waitFor(() => expect(keep).not.toBePressed())
})

test('a selection is decided with a reason, and all that remain after a confirmation', async () => {
  const { company, rae, path, items } = await withReview()
  const { user } = renderConsole(company, { as: rae, path })
  await user.click(await screen.findByRole('checkbox', { name: 'Select Cy, Premium' }))
  await user.type(screen.getByLabelText('Reason'), 'Moved on')
  await user.click(await button('Revoke selected'))
  await user.click(await button('Keep all remaining'))
  await screen.findByText(/This marks 2 undecided items to keep/)
  await user.click(await button('Keep them'))

  await screen.findByText('3 of 3 decided, 1 to revoke')
  await waitFor(() => expect(screen.getByRole('button', { name: 'Keep Di, Premium' })).toBePressed())
  expect(await items()).toMatchObject([{ keep: true }, { keep: false, reason: 'Moved on' }, { keep: true }])
})

test('finishing saves only what was previewed, and the undecided are not called kept', async () => {
  const { company, ada, rae, path, items } = await withReview()
  const [bo, cy] = await items()
  await rae.query(DECIDE_ITEMS, { ids: [bo?.id], keep: false })
  const { user } = renderConsole(company, { as: ada, path })
  await user.click(await button('Finish'))
  await screen.findByText(/2 items are still undecided/)
  await rae.query(DECIDE_ITEMS, { ids: [cy?.id], keep: false })

  await user.click(await button('Finish and revoke 1 item'))
  await screen.findByText(/has changed since you looked/)
  await user.click(await button('Finish and revoke 2 items'))

  await button('Export')
  await waitFor(async () => expect(await row('Di')).toHaveTextContent('UndecidedNobody decided it'))
  expect(await row('Cy')).toHaveTextContent('RevokedMarked to revoke by Rae')
  expect(screen.queryByText(/kept/i)).toBeNull()
  expect(screen.queryByRole('button', { name: /^(Keep|Revoke)/ })).toBeNull()
})

test('the last administrator cannot decide their own item, and is told that it will not be revoked', async () => {
  const { company, ada, rae, path, items } = await withReview({ roleIds: ['admin'] })
  await rae.query(DECIDE_ITEMS, { ids: [(await items())[0]?.id], keep: false })
  const { user } = renderConsole(company, { as: ada, path })
  expect(await row('Ada')).toHaveTextContent('Nobody reviews their own access.')
  await user.click(await button('Finish'))
  expect(await screen.findByRole('list', { name: 'Not revoked by this review' })).toHaveTextContent(
    /Ada, Admin.*stays in force.*administrator/,
  )
  await user.click(await button('Finish review'))
  await waitFor(async () => expect(await row('Ada')).toHaveTextContent('Not revoked'))
})

test('a review that is past its date is marked', async () => {
  const company = await createCompany({ now: new Date(Date.now() - 3 * DAY).toISOString() })
  const ada = await company.addUser({ roles: ['admin'] })
  await startReview(ada, {
    roleIds: ['admin'],
    reviewerId: ada.id,
    dueAt: new Date(Date.now() - DAY).toISOString(),
  })
  renderConsole(company, { as: ada, path: '/reviews' })
  expect(await screen.findByRole('row', { name: /First quarter/ })).toHaveTextContent('Overdue since')
})
