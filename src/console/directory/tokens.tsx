import { type ReactNode, useState } from 'react'
import type { ColumnDescription } from '../../table/index.ts'
import { type DirectoryTokenRowFragment as Token, useRevokeDirectoryTokenMutation } from '../generated.ts'
import { Beneath } from '../ui/beneath.tsx'
import { Button } from '../ui/button.tsx'
import { formatInstant } from '../ui/calendar.ts'
import { column, DataTable } from '../ui/data-table.tsx'
import { FormDialog } from '../ui/form-dialog.tsx'
import { LastDay } from '../ui/last-day.tsx'
import { Facts, Section } from '../ui/layout.tsx'
import { Notice } from '../ui/notice.tsx'
import { Time } from '../ui/time.tsx'
import { useToast } from '../ui/toast.tsx'
import { useCompany, useMayAdminister } from '../ui/viewer.ts'

function Created({ createdAt, lastUsedAt }: Token): ReactNode {
  const timeZone = useCompany()?.timeZone
  return (
    <>
      <Time value={createdAt} as="dateTime" />
      <Beneath
        text={lastUsedAt ? `Last used ${formatInstant(lastUsedAt, 'dateTime', timeZone)}` : 'Never used'}
      />
    </>
  )
}

const columns: ColumnDescription<Token>[] = [
  {
    key: 'createdAt',
    title: 'Created',
    format: (token) => <Created {...token} />,
    ...column('wrap'),
  },
  {
    key: 'expiresAt',
    title: 'Last day',
    format: ({ expiresAt }) => (expiresAt ? <LastDay end={expiresAt} /> : 'No end date'),
    ...column('wrap', 'muted'),
  },
  {
    key: 'lastUsedAt',
    title: 'Last used',
    format: ({ lastUsedAt }) => (lastUsedAt ? <Time value={lastUsedAt} as="relative" /> : 'Never'),
    ...column('muted', 'secondary'),
  },
]

function Revoke({ token, only, onClose }: { token: Token; only: boolean; onClose: () => void }): ReactNode {
  const { id, createdAt, lastUsedAt } = token
  const [revoke] = useRevokeDirectoryTokenMutation({ refetchQueries: 'active' })
  const toast = useToast()
  return (
    <FormDialog
      title="Revoke this token?"
      description="It stops working at once. This can't be undone."
      submitLabel="Revoke token"
      danger
      onSubmit={async () => {
        await revoke({ variables: { id } })
        toast.show('The token was revoked.')
        onClose()
      }}
      onClose={onClose}
    >
      <Facts
        facts={{
          Created: <Time value={createdAt} as="dateTime" />,
          'Last used': lastUsedAt ? <Time value={lastUsedAt} as="dateTime" /> : 'Never',
        }}
      />
      {only && (
        <Notice tone="warning">
          It is the only one. Until the directory has another, someone who is disabled there keeps their
          access here.
        </Notice>
      )}
    </FormDialog>
  )
}

/** The directory's tokens that work. */
export function Tokens({ tokens }: { tokens: readonly Token[] }): ReactNode {
  const [revoking, setRevoking] = useState<Token>()
  const mayAdminister = useMayAdminister()
  const timeZone = useCompany()?.timeZone
  const actions: ColumnDescription<Token> = {
    key: 'revoke',
    title: <span className="visually-hidden">Revoke</span>,
    format: (token) => (
      <Button
        size="small"
        aria-label={`Revoke the token of ${formatInstant(token.createdAt, 'dateTime', timeZone)}`}
        onClick={() => setRevoking(token)}
      >
        Revoke
      </Button>
    ),
    ...column('number'),
  }
  return (
    <Section title="Tokens">
      <DataTable
        aria-label="Tokens"
        data={tokens}
        columns={mayAdminister ? [...columns, actions] : columns}
        emptyLine="None that works."
      />
      {revoking && mayAdminister && (
        <Revoke token={revoking} only={tokens.length === 1} onClose={() => setRevoking(undefined)} />
      )}
    </Section>
  )
}
