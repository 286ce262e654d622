import { expect, test } from 'vitest'
import { createOffice } from '../../../../test/office.ts'
import { SET_ACTIVE } from '../../../../test/operations.ts'
import { itemsOf, startReview } from '../../../../test/requests.ts'
import { addTeam } from '../../../../test/teams.ts'

interface Item {
  id: string
  user: { id: string }
  team: { id: string } | null
  reviewer: { id: string } | null
  forOwners: boolean
}

const FIELDS = 'id user { id } team { id } reviewer { id } forOwners'

test('each person is given exactly the items that name them or their team’s owners as the reviewer', async () => {
  const { ada, kim, person, change } = await createOffice()
  const [oli, max] = [await person('Oli'), await person('Max')]
  const everybody = [ada, kim, oli, max]
  await change([kim, oli, max], '+auditor')
  const ownersByTeam = new Map<string | undefined, typeof everybody>()
  for (const owners of [[], [ada], [kim], [oli], [max], [oli, max], [kim, oli], everybody]) {
    const members = everybody.map((one) => ({ userId: one.id, owner: owners.includes(one) }))
    ownersByTeam.set(
      await addTeam(ada, `Team ${ownersByTeam.size}`, [{ roleId: 'auditor' }], members),
      owners,
    )
  }
  const roleIds = ['admin', 'auditor']
  const reviews = [
    await startReview(ada, { roleIds, reviewerId: kim.id }),
    await startReview(ada, { roleIds, reviewerId: ada.id }),
  ]

  async function compare(people: typeof everybody) {
    for (const id of reviews) {
      const items: Item[] = await itemsOf(ada, id, FIELDS)
      expect(items).toHaveLength(everybody.length * (ownersByTeam.size + 1))
      for (const one of people) {
        const named = items.filter(({ user, team, reviewer, forOwners }) =>
          forOwners
            ? user.id !== one.id && ownersByTeam.get(team?.id)?.includes(one)
            : reviewer?.id === one.id,
        )
        expect(await itemsOf(one, id, 'id', { mine: true })).toEqual(named.map(({ id }) => ({ id })))
      }
    }
  }
  await compare(everybody)
  await ada.query(SET_ACTIVE, { id: max.id, active: false })
  await compare([ada, kim, oli])
})
