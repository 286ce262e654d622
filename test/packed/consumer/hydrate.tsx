import { hydrateRoot } from 'react-dom/client'
import { followAccess } from 'roledesk/permissions'
import 'roledesk/table.css'
import { client, page } from './page.js'

followAccess(client)
for (const main of document.querySelectorAll('main')) hydrateRoot(main, page)
