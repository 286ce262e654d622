import { ChevronDown, LayoutGrid, RotateCcw } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { Button, buttonClass } from '../../src/console/ui/button.tsx'
import { SelectField } from '../../src/console/ui/field.tsx'
import { Row } from '../../src/console/ui/layout.tsx'
import { Popover } from '../../src/console/ui/popover.tsx'
import { PASSWORD, personas, SIGNED_OUT } from '../personas.ts'
import { CHOICES, type Scenario, searchWith } from '../scenario.ts'
import { LastLetter } from './last-letter.tsx'
import styles from './toolbar.module.css'

const FIELDS = [
  ['as', 'Signed in as'],
  ['data', 'Data'],
  ['network', 'Network'],
] as const

const SET_UP = `${searchWith({ as: SIGNED_OUT, data: 'new' })}#/link#~set-up`

/** The labels of a field's choices, among them a user who is no persona. */
function labelsOf(scenario: Scenario, name: keyof Scenario): Record<string, string> {
  const labels: Record<string, string> = CHOICES[name]
  return { ...labels, [scenario[name]]: labels[scenario[name]] ?? scenario[name] }
}

function Choices({ scenario, reset }: ToolbarProps): ReactNode {
  const [draft, setDraft] = useState(scenario)

  function show(): void {
    const address = searchWith(draft, location.search) + location.hash
    location.assign(location.pathname + (draft.data === 'new' && scenario.data !== 'new' ? SET_UP : address))
  }

  // Arrow keys change a closed select at each press, so a choice waits for the button.
  return (
    <form className={styles.choices} action={show}>
      {FIELDS.map(([name, label]) => (
        <SelectField
          key={name}
          label={label}
          value={draft[name]}
          onChange={({ target }) => setDraft({ ...draft, [name]: target.value })}
        >
          {Object.entries(labelsOf(scenario, name)).map(([value, text]) => (
            <option key={value} value={value}>
              {text}
            </option>
          ))}
        </SelectField>
      ))}
      {scenario.as === SIGNED_OUT && scenario.data !== 'new' && (
        <p className="muted">
          Sign in as <code>{personas[0]?.email}</code> with <code>{PASSWORD}</code>.
        </p>
      )}
      {scenario.data === 'new' && scenario.as in CHOICES.as && <a href={SET_UP}>Open the set-up link</a>}
      <Button type="submit" variant="primary">
        Show
      </Button>
      <Row>
        <a className={buttonClass({ variant: 'ghost' })} href="?gallery">
          <LayoutGrid />
          Gallery
        </a>
        <Button variant="ghost" icon={RotateCcw} onClick={() => reset().then(() => location.reload())}>
          Reset edits
        </Button>
      </Row>
      <LastLetter />
    </form>
  )
}

interface ToolbarProps {
  scenario: Scenario
  reset: () => Promise<void>
}

/** A tab at the top of the window, clear of the page's own controls, that names the scenario and changes it. */
export function Toolbar({ scenario, reset }: ToolbarProps): ReactNode {
  return (
    <aside aria-label="Preview">
      <Popover
        label="Preview settings"
        trigger={(props) => (
          <button type="button" {...props} className={styles.tab}>
            <strong>Preview</strong>
            <span>{FIELDS.map(([name]) => labelsOf(scenario, name)[scenario[name]]).join(' · ')}</span>
            <ChevronDown />
          </button>
        )}
      >
        {() => <Choices scenario={scenario} reset={reset} />}
      </Popover>
    </aside>
  )
}
