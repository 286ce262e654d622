import { Pencil, Trash2 } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { useAsk } from '../../src/console/ui/ask.tsx'
import { Button } from '../../src/console/ui/button.tsx'
import { Dialog } from '../../src/console/ui/dialog.tsx'
import { TextField } from '../../src/console/ui/field.tsx'
import { FloatingBar } from '../../src/console/ui/floating-bar.tsx'
import { FormDialog } from '../../src/console/ui/form-dialog.tsx'
import { Row } from '../../src/console/ui/layout.tsx'
import { FailedToOpen } from '../../src/console/ui/lazy-part.tsx'
import { Menu } from '../../src/console/ui/menu.tsx'
import { Popover } from '../../src/console/ui/popover.tsx'
import { Unreachable } from '../../src/console/ui/problem.ts'
import { useToast } from '../../src/console/ui/toast.tsx'
import { nothing } from './failures.ts'
import { Specimen, Specimens } from './specimen.tsx'

const DIALOGS: Record<string, (close: () => void) => ReactNode> = {
  Plain: (close) => (
    <Dialog title="Delivery planned" onClose={close} actions={<Button onClick={close}>Done</Button>}>
      It leaves Bay 9 on Monday.
    </Dialog>
  ),
  Form: (close) => (
    <FormDialog title="Rename depot" submitLabel="Rename" onSubmit={close} onClose={close}>
      <TextField label="Name" name="name" defaultValue="Bay 9" />
    </FormDialog>
  ),
  'Code that did not load': (close) => <FailedToOpen error={new Unreachable()} onClose={close} />,
  'Danger that fails': (close) => (
    <FormDialog
      danger
      title="Delete Bay 9?"
      description="This can't be undone."
      submitLabel="Delete"
      onSubmit={() => Promise.reject(new Unreachable())}
      onClose={close}
    />
  ),
}

/** What opens above the page. */
export function Overlays(): ReactNode {
  const [open, setOpen] = useState('')
  const toast = useToast()
  const ask = useAsk()
  return (
    <Specimens>
      <Specimen name="Dialog and FormDialog">
        <Row>
          {Object.keys(DIALOGS).map((name) => (
            <Button key={name} onClick={() => setOpen(name)}>
              {name}
            </Button>
          ))}
        </Row>
        {DIALOGS[open]?.(() => setOpen(''))}
      </Specimen>
      <Specimen name="A question before a loss">
        <Button
          onClick={() =>
            ask({
              title: 'Discard the route?',
              description: 'It has not been saved.',
              yes: 'Discard',
              no: 'Keep editing',
            })
          }
        >
          Ask
        </Button>
      </Specimen>
      <Specimen name="Tooltip: any title, for the pointer and the keyboard">
        <Button title="Plans every delivery again">Replan</Button>
      </Specimen>
      <Specimen name="Toast">
        <Row>
          <Button onClick={() => toast.show('Saved.')}>Done</Button>
          <Button onClick={() => toast.show('Zoë is now an Auditor.', { label: 'Undo', run: nothing })}>
            With Undo
          </Button>
          <Button onClick={() => toast.fail(new Unreachable())}>Failed</Button>
        </Row>
      </Specimen>
      <Specimen name="Floating bar: over a list, while rows are selected">
        <FloatingBar label="Selected depots">
          <div>
            <strong>3 selected</strong>
          </div>
          <div>
            <Button variant="primary">Replan all</Button>
          </div>
        </FloatingBar>
      </Specimen>
      <Specimen name="Menu">
        <Menu
          label="Actions"
          groups={[
            [
              { label: 'Rename', icon: Pencil },
              { label: 'Chosen', checked: true },
              { label: 'Close depot', obstacle: 'It has deliveries under way.' },
            ],
            [{ label: 'Delete', icon: Trash2, danger: true }],
          ]}
        />
      </Specimen>
      <Specimen name="Popover">
        <Popover label="Example" trigger={(props) => <Button {...props}>Open</Button>}>
          {(close) => (
            <Button variant="ghost" onClick={close}>
              Close
            </Button>
          )}
        </Popover>
      </Specimen>
    </Specimens>
  )
}
