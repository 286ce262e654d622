import { company, KINDS, whileServing } from '../companies.ts'
import { dataOf, operation, send } from '../http.ts'
import { pageQuery, SORTS } from '../lists.ts'
import { timeInTurn } from '../measure.ts'
import { heading, reportRatio } from '../report.ts'

export async function paging(): Promise<void> {
  for (const kind of KINDS) {
    await whileServing(await company(kind, 'large'), async (server) => {
      heading(`The last page against the first, on ${kind}`)
      for (const [list, field, direction] of SORTS) {
        const { end } = await dataOf<{ end: { pageInfo: { startCursor: string } } }>(
          server,
          `{ end: ${list}(last: 51, orderBy: { field: ${field}, direction: ${direction} }) { pageInfo { startCursor } } }`,
        )
        const page = (after?: string): Promise<Buffer> =>
          send(server, '/graphql', operation(pageQuery(list), { orderBy: { field, direction }, after }))
        const rounds = await timeInTurn(
          () => page(end.pageInfo.startCursor),
          () => page(),
        )
        reportRatio(`${list} by ${field} ${direction}`, rounds, 'ms', { atMost: 1.5 })
      }
    })
  }
}
