import type { ReactNode } from 'react'
import { useUserQuery } from '../generated.ts'
import { ButtonLink } from '../ui/button.tsx'
import { formatEnd } from '../ui/calendar.ts'
import { Card, Facts, Section } from '../ui/layout.tsx'
import { Loaded } from '../ui/loaded.tsx'
import { usePermissionCatalog } from '../ui/permission-catalog.ts'
import { SkeletonRows } from '../ui/skeleton.tsx'
import { useCompany } from '../ui/viewer.ts'

/** The viewer's own roles and permissions, and how to get more. */
export function OwnAccess({ userId }: { userId: string }): ReactNode {
  const query = useUserQuery({ variables: { id: userId } })
  const { titleOf, permissions } = usePermissionCatalog()
  const timeZone = useCompany()?.timeZone
  const details = (
    <ButtonLink size="small" to={`/users/${userId}`}>
      See details
    </ButtonLink>
  )
  return (
    <Section title="Your access" actions={details}>
      <Card>
        <Loaded query={query} value={query.data?.user} skeleton={<SkeletonRows rows={2} />}>
          {({ grants, access, leavesAt }) => {
            const until = (end: string): string => formatEnd(end, timeZone)
            const roles = grants.map(({ role, expiresAt }) => (
              <li key={role.id}>
                <bdi>{role.title}</bdi>
                {expiresAt && `, ${until(expiresAt)}`}
              </li>
            ))
            const titles = access.map(({ permission }) => titleOf(permission))
            const hasAll = access.length === permissions.length
            return (
              <Facts
                facts={{
                  Roles: roles.length > 0 ? <ul>{roles}</ul> : 'You have no role yet.',
                  'What you can do': hasAll ? 'Everything' : titles.join(' · '),
                  ...(leavesAt && { 'Your account': `It works ${until(leavesAt)}.` }),
                  ...(!hasAll && {
                    'To get more':
                      'Tell whoever manages access in your company what you need to do. They can give you a role, and it works at once.',
                  }),
                }}
              />
            )
          }}
        </Loaded>
      </Card>
    </Section>
  )
}
