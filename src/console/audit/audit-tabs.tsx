import type { ReactNode } from 'react'
import { Can } from '../ui/can.tsx'
import { Tabs } from '../ui/tabs.tsx'

const tabs = [
  { to: '/audit', label: 'Events' },
  { to: '/audit/access', label: 'Past access' },
]

/** Links the log and past access, for a viewer who may open both. */
export function AuditTabs(): ReactNode {
  return (
    <Can needs="view_users">
      <Tabs label="Views of the past" tabs={tabs} />
    </Can>
  )
}
