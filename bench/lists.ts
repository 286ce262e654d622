/** Each list's page, with the fields that the console shows. */
const FIELDS = {
  users: 'id name email status lastSignInAt roles { id title }',
  orders: 'id number placedAt status itemCount total { amount currency } customer { id name }',
}

export type List = keyof typeof FIELDS

export const SORTS: [list: List, field: string, direction: string][] = (
  [
    ['users', ['NAME', 'EMAIL', 'CREATED_AT', 'LAST_SIGN_IN_AT']],
    ['orders', ['PLACED_AT', 'TOTAL']],
  ] as const
).flatMap(([list, fields]) =>
  fields.flatMap((field) =>
    ['ASC', 'DESC'].map((direction): [List, string, string] => [list, field, direction]),
  ),
)

export function pageQuery(list: List): string {
  const type = list === 'users' ? 'User' : 'Order'
  return `query ($filter: ${type}Filter, $orderBy: ${type}Order, $after: String) {
    list: ${list}(first: 50, after: $after, filter: $filter, orderBy: $orderBy) {
      edges { node { ${FIELDS[list]} } } pageInfo { hasNextPage hasPreviousPage startCursor endCursor } } }`
}
