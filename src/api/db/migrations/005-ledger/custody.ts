import { sql } from 'kysely'
import type { Store } from '../../store.ts'

const CHANGED_ADDRESS = sql`(action = 'user.updated' and detail like '%"email"%')`
const SET_ADDRESS = sql`(action in ('user.created', 'user.invited') or ${CHANGED_ADDRESS})`
const TOOK_CUSTODY = sql`(action in ('link.issued', 'invitation.renewed') or ${SET_ADDRESS})`

/** When and how each custodian became one, and who has changed their own address without confirming it. */
export async function rebuildCustody({ db }: Store): Promise<void> {
  await sql`insert into custodians (user_id, custodian_id)
    select distinct subject_id, subject_id from audit_events as edits
    where actor_id = subject_id and ${CHANGED_ADDRESS} and not exists (
      select 1 from audit_events as later
      where later.subject_id = edits.subject_id and later.id > edits.id and coalesce(later.action, '') = 'session.started'
        and (later.detail like '%"mail"%' or later.detail like '%"single_sign_on"%'))`.execute(db)

  await sql`update custodians
    set first_event = logged.first_event, latest_event = logged.latest_event, set_address = logged.set_address
    from (
      select subject_id, actor_id, min(id) - 1 as first_event, max(id) - 1 as latest_event,
        max(case when ${SET_ADDRESS} then 1 else 0 end) as set_address
      from audit_events where actor_id is not null and ${TOOK_CUSTODY} group by subject_id, actor_id
    ) as logged
    where logged.subject_id = custodians.user_id and logged.actor_id = custodians.custodian_id`.execute(db)
}
