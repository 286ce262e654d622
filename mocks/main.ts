import { startPreview } from './start.tsx'

void startPreview(document.body)
