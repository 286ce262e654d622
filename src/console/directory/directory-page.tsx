import { KeyRound, Network, Unplug } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { type DirectoryDetailsFragment, useDirectoryQuery } from '../generated.ts'
import { Button } from '../ui/button.tsx'
import { CopyField } from '../ui/copy-field.tsx'
import { formatCount } from '../ui/format.ts'
import { Card, Facts, Section, Stack, WithAside } from '../ui/layout.tsx'
import { Loaded } from '../ui/loaded.tsx'
import { Notice } from '../ui/notice.tsx'
import { Page } from '../ui/page.tsx'
import { Empty } from '../ui/states.tsx'
import { Time } from '../ui/time.tsx'
import { useMayAdminister } from '../ui/viewer.ts'
import { Disconnect } from './disconnect.tsx'
import { NewToken } from './new-token.tsx'
import { Refusals } from './refusals.tsx'
import { Tokens } from './tokens.tsx'

interface DirectoryProps {
  directory: DirectoryDetailsFragment
}

/** With its last token revoked, a directory still has its people and teams until it is disconnected. */
function isConnected({ directory }: DirectoryProps): boolean {
  const { tokens, managedUserCount, managedTeamCount } = directory
  return tokens.length + managedUserCount + managedTeamCount > 0
}

function Actions({ directory }: DirectoryProps): ReactNode {
  const [open, setOpen] = useState<'token' | 'disconnect'>()
  const onClose = (): void => setOpen(undefined)
  const connected = isConnected({ directory })
  const renewal = directory.tokens.length > 0 ? 'Replace token' : 'New token'
  return (
    <>
      {connected && (
        <Button icon={Unplug} onClick={() => setOpen('disconnect')}>
          Disconnect
        </Button>
      )}
      <Button variant="primary" icon={connected ? KeyRound : Network} onClick={() => setOpen('token')}>
        {connected ? renewal : 'Connect a directory'}
      </Button>
      {open === 'token' && <NewToken directory={directory} connected={connected} onClose={onClose} />}
      {open === 'disconnect' && <Disconnect directory={directory} onClose={onClose} />}
    </>
  )
}

function Status({ directory }: DirectoryProps): ReactNode {
  const { lastContactAt, managedUserCount, managedTeamCount } = directory
  return (
    <Section title="Status">
      <Card>
        <Facts
          facts={{
            'Last contact': lastContactAt ? <Time value={lastContactAt} as="dateTime" /> : 'None yet',
            'It manages': `${formatCount(managedUserCount, 'person', 'people')} and ${formatCount(managedTeamCount, 'team')}`,
          }}
        />
      </Card>
    </Section>
  )
}

function Connected({ directory }: DirectoryProps): ReactNode {
  return (
    <>
      {directory.tokens.length === 0 && (
        <Notice tone="warning">
          No token works, so the directory can change nothing. Someone who is disabled there keeps their
          access here.
        </Notice>
      )}
      <WithAside aside={<Status directory={directory} />}>
        <Section
          title="Connection"
          description="The directory sends its changes to this address, with a token as its password. Enter both in its settings, under “Provisioning” or “SCIM”, the standard that it uses."
        >
          <Card>
            <CopyField label="SCIM address" value={directory.url} />
          </Card>
        </Section>
        <Tokens tokens={directory.tokens} />
      </WithAside>
    </>
  )
}

export function DirectoryPage(): ReactNode {
  const query = useDirectoryQuery()
  // Until the server answers anew, an open dialog must not lose its directory.
  const directory = (query.data ?? query.previousData)?.directory
  const mayAdminister = useMayAdminister()
  return (
    <Page
      title="Directory"
      description="Let your staff list, such as Microsoft Entra or Okta, keep people and teams up to date."
      actions={directory && mayAdminister && <Actions directory={directory} />}
    >
      <Loaded framed query={query} value={directory}>
        {(directory) => (
          <Stack>
            {mayAdminister === false && (
              <Notice>
                Only an administrator with no end date can connect a directory or change its tokens.
              </Notice>
            )}
            {isConnected({ directory }) ? (
              <Connected directory={directory} />
            ) : (
              <Card>
                <Empty icon={Network} title="No directory is connected">
                  Once one is, people who join are added here, its groups become teams, and whoever is
                  disabled there loses their access. You still decide which roles each team has.
                </Empty>
              </Card>
            )}
            {/* What single sign-on's groups could not add is listed too, and that needs no directory. */}
            {(isConnected({ directory }) || directory.refusals.length > 0) && (
              <Refusals refusals={directory.refusals} />
            )}
          </Stack>
        )}
      </Loaded>
    </Page>
  )
}
