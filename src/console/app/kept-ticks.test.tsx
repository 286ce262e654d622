import { cleanup, screen } from '@testing-library/react'
import { expect, test } from 'vitest'
import { renderConsole } from '../../../test/render-console.tsx'
import { startReview } from '../../../test/requests.ts'
import { companyWithTeams } from '../../../test/teams.ts'

test.each([
  ['/teams/1', 'Can be asked for'],
  ['/teams/1', 'Select Kim'],
  ['/reviews/1', /^Select Kim/],
])('on %s, the tick of %s is still there after a reload', async (path, name) => {
  const { company, ada, support } = await companyWithTeams()
  await startReview(ada, { teamIds: [support], reviewerId: ada.id })
  const { user } = renderConsole(company, { as: ada, path })
  await user.click(await screen.findByRole('checkbox', { name }))

  cleanup()
  renderConsole(company, { as: ada, path })

  expect(await screen.findByRole('checkbox', { name, checked: true })).toBeVisible()
})
