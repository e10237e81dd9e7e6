import { Component, type ReactNode, Suspense } from 'react';
import { messageOf } from '../../viewer/index.ts';
import { Button } from './button.tsx';

/** Keeps a fault, or a script that cannot be fetched, from taking the rest of the page and its edits along. */
export class ErrorBoundary extends Component<{ children: ReactNode }, { message?: string }> {
  override state: { message?: string } = {};

  static getDerivedStateFromError(error: unknown) {
    return { message: messageOf(error) };
  }

  override render() {
    if (this.state.message === undefined) return <Suspense>{this.props.children}</Suspense>;
    return (
      <div className="placeholder" role="alert">
        <p>This part of the viewer stopped: {this.state.message}</p>
        <Button onClick={() => this.setState({ message: undefined })}>Try again</Button>
      </div>
    );
  }
}
