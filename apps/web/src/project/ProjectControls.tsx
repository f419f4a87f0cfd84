import type { ReactNode } from 'react';
import { ExampleMenu } from './ExampleMenu.tsx';
import { ProjectMenu } from './ProjectMenu.tsx';

export function ProjectControls(): ReactNode {
  return (
    <>
      <ProjectMenu />
      <ExampleMenu />
    </>
  );
}
