import { lazyDialog } from '../ui/lazy-part.tsx'

/** The dialog that adds one person, or a selection, to a team that is found by searching. */
export const AddToTeam = lazyDialog(async () => (await import('./add-to-team-dialog.tsx')).AddToTeamDialog)
