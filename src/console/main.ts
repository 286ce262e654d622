import { startConsole } from './app/start.tsx'

startConsole({ container: document.body.appendChild(document.createElement('div')) })
