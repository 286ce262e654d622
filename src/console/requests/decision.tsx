import { type ReactNode, useState } from 'react'
import {
  type RequestDetailsFragment,
  useDecideRequestMutation,
  useRequestPreviewQuery,
} from '../generated.ts'
import { Effects, ExpiryPicker, grantsAdmin, Obstacle, Outcome, useUndo } from '../grants/index.ts'
import { formatEnd } from '../ui/calendar.ts'
import { TextField } from '../ui/field.tsx'
import { Form, FormProblem, type FormValues, SubmitButton } from '../ui/form.tsx'
import { RestoredNotice, useFormInput } from '../ui/form-input.tsx'
import { Row, Section } from '../ui/layout.tsx'
import type { QueryState } from '../ui/loaded.tsx'
import { Notice } from '../ui/notice.tsx'
import { problemOf } from '../ui/problem.ts'
import { SkeletonRows } from '../ui/skeleton.tsx'
import { useToast } from '../ui/toast.tsx'
import { useCompany } from '../ui/viewer.ts'
import styles from './requests.module.css'
import { nameOfWish } from './wish.ts'

/** Shows what approving would do, as the role editor would, and approves or declines. */
export function Decision({
  request,
  query,
}: {
  request: RequestDetailsFragment
  query: QueryState
}): ReactNode {
  const { id, requester, expiresAt: asked, latestEnd: limit } = request
  const [picked, setPicked] = useState<string | null>(null)
  const [approving, setApproving] = useState(false)
  const expiresAt = picked && (!limit || picked < limit) ? picked : limit
  const preview = useRequestPreviewQuery({
    variables: { id, expiresAt },
    fetchPolicy: 'no-cache',
    nextFetchPolicy: 'no-cache',
  })
  const [decide, { loading: saving }] = useDecideRequestMutation()
  const input = useFormInput('decision')
  const timeZone = useCompany()?.timeZone
  const toast = useToast()
  const { report } = useUndo()
  const outcome = (preview.data ?? (preview.loading ? preview.previousData : undefined))?.previewRequest
  const problem = preview.error && !preview.loading ? problemOf(preview.error) : undefined

  async function submit(value: FormValues): Promise<void> {
    const approve = value('answer') === 'approve'
    setApproving(approve)
    try {
      const { data } = await decide({
        variables: { id, approve, reason: value('reason'), expiresAt: approve ? expiresAt : null },
      })
      const changeId = data?.decideRequest?.changeId
      report(
        `You ${approve ? 'approved' : 'declined'} the request from ${requester.name}.`,
        changeId ? { id: changeId, kind: request.team ? 'MEMBERS' : 'GRANTS' } : null,
      )
    } catch (error) {
      if (problemOf(error).code !== 'CONFLICT') throw error
      // Someone was quicker. This form gives way to their answer, so it cannot show the refusal itself.
      toast.fail(error)
      await query.refetch()
    }
  }

  return (
    <Section title="Your decision">
      <Form input={input} onSubmit={submit}>
        {/* Enter in a field presses a form's first button, and must not approve what was to be declined. */}
        <button type="submit" disabled hidden />
        <RestoredNotice input={input} />
        {limit && (!asked || limit < asked) && (
          <Notice tone="warning">
            You can approve this only {formatEnd(limit, timeZone)}, which is shorter than was asked for. Your
            own access ends then, or it can't be had for longer.
          </Notice>
        )}
        <fieldset className={styles.group}>
          <legend>How long</legend>
          <ExpiryPicker
            title={nameOfWish(request)}
            limit={limit}
            whyLimited="You can shorten it, but not make it longer."
            value={expiresAt}
            onChange={setPicked}
          />
        </fieldset>
        <Outcome busy={preview.loading}>
          {problem ? (
            <Obstacle problem={problem} blocked={undefined} retry={() => preview.refetch()} />
          ) : outcome ? (
            <Effects outcome={outcome} nothing="Nothing: they have been given it meanwhile." />
          ) : (
            <SkeletonRows rows={2} />
          )}
        </Outcome>
        <TextField
          label="Note"
          name="reason"
          optional
          autoComplete="off"
          hint="Whoever asked sees this, and it is kept in the audit log."
        />
        <FormProblem />
        <Row>
          <SubmitButton
            variant={outcome?.effects.some(grantsAdmin) ? 'danger' : 'primary'}
            busy={saving && approving}
            disabled={!outcome || (saving && !approving)}
            name="answer"
            value="approve"
          >
            Approve
          </SubmitButton>
          <SubmitButton variant="secondary" busy={saving && !approving} disabled={saving && approving}>
            Decline
          </SubmitButton>
        </Row>
      </Form>
    </Section>
  )
}
