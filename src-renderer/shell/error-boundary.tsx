import { Alert, Button, Text } from '@mantine/core';
import { Component, type ReactNode } from 'react';
import { messageOf } from '../../src-common/message-of.ts';
import { useProject } from '../state/project.ts';

interface Props {
  /** What is inside, to begin a sentence: "The map". */
  part: string;
  children: ReactNode;
}

/** Confines a fault to one part of the window. The project lives in a store outside it, so no edit is lost. */
export class ErrorBoundary extends Component<Props, { message?: string }> {
  override state: { message?: string } = {};
  private unsubscribe?: () => void;
  private readonly retry = (): void => this.setState({ message: undefined });

  static getDerivedStateFromError(error: unknown): { message: string } {
    return { message: messageOf(error) };
  }

  override componentDidMount(): void {
    // Undoing the edit that caused the fault cures it.
    this.unsubscribe = useProject.subscribe(({ document }, before) => {
      if (this.state.message !== undefined && document !== before.document) this.retry();
    });
  }

  override componentWillUnmount(): void {
    this.unsubscribe?.();
  }

  override render(): ReactNode {
    if (this.state.message === undefined) return this.props.children;
    return (
      <Alert color="red" variant="default" title={`${this.props.part} could not be shown`} m="sm" pos="relative">
        <Text size="sm">Your edits are safe, and can still be saved.</Text>
        <Text size="xs" c="dimmed" my="xs">
          {this.state.message}
        </Text>
        <Button variant="default" onClick={this.retry}>
          Try again
        </Button>
      </Alert>
    );
  }
}
