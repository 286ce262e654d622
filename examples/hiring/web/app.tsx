import { gql, type TypedDocumentNode } from '@apollo/client'
import { useQuery } from '@apollo/client/react'
import type { ReactNode } from 'react'
import { Articles } from './articles.tsx'
import { Dashboard } from './dashboard.tsx'
import { SignIn, SignOut } from './sign-in.tsx'

const ME: TypedDocumentNode<{ me: { id: string } | null }> = gql`query Me { me { id } }`

export function App(): ReactNode {
  const { data, error } = useQuery(ME)
  return (
    <>
      <header>
        <h1>Hiring</h1>
        {data?.me && <SignOut />}
      </header>
      {error && <p role="alert">{error.message}</p>}
      {data?.me === null && <SignIn />}
      {data?.me && (
        <>
          <Dashboard />
          <Articles />
        </>
      )}
    </>
  )
}
