import { Eye } from 'lucide-react'
import type { ReactNode } from 'react'
import { useStopViewingAsMutation } from '../generated.ts'
import { Button } from '../ui/button.tsx'
import { formatCount, formatList } from '../ui/format.ts'
import { usePermissionCatalog } from '../ui/permission-catalog.ts'
import { useToast } from '../ui/toast.tsx'
import { useRestart, useViewer, useViewingAs } from '../ui/viewer.ts'
import styles from './view-as-banner.module.css'

const MOST_NAMED = 3

function Withheld({ permissions }: { permissions: readonly string[] }): ReactNode {
  const { titleOf } = usePermissionCatalog()
  if (permissions.length === 0) return null
  const what =
    permissions.length > MOST_NAMED
      ? formatCount(permissions.length, 'more permission')
      : formatList(permissions.map((permission) => `“${titleOf(permission)}”`))
  return ` They also have ${what}, which you lack, so they may see more.`
}

/** Stays on screen for as long as this sign-in views the console as someone else. */
export function ViewAsBanner(): ReactNode {
  const [stop, { loading }] = useStopViewingAsMutation()
  const viewer = useViewer()
  const restart = useRestart()
  const toast = useToast()
  const viewing = useViewingAs()
  if (!viewing) return null

  const hasLapsed = viewing.userId === viewing.viewerId
  const wayBack = hasLapsed ? '/' : `/users/${viewing.userId}`
  return (
    <section aria-label="Viewing as someone else" className={styles.banner}>
      <Eye />
      <p role="status">
        {hasLapsed ? (
          <>
            <strong>You can no longer view as that person.</strong> Stop viewing to make changes again.
          </>
        ) : (
          <>
            <strong>
              You are viewing as <bdi>{viewer?.name}</bdi>.
            </strong>{' '}
            Nothing can be changed.
            <Withheld permissions={viewing.withheld} />
          </>
        )}
      </p>
      <Button size="small" busy={loading} onClick={() => stop().then(() => restart(wayBack), toast.fail)}>
        Stop viewing
      </Button>
    </section>
  )
}
