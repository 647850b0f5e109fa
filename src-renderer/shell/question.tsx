import { Button, Group, Modal, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { create } from 'zustand';

interface Question<Answer extends string> {
  title: string;
  text: string;
  answers: Answer[];
  /** The answer that has the focus. */
  usual: Answer;
  /** The answer that loses something. */
  destructive?: Answer;
}

const useQuestion = create<(Question<string> & { settle(answer?: string): void }) | undefined>(() => undefined);

/** Gives undefined if the user dismisses the question. */
export function ask<const Answer extends string>(question: Question<Answer>): Promise<Answer | undefined> {
  useQuestion.getState()?.settle();
  return new Promise((resolve) => {
    const settle = (answer?: string): void => {
      useQuestion.setState(undefined, true);
      resolve(answer as Answer | undefined);
    };
    useQuestion.setState({ ...question, settle }, true);
  });
}

export function QuestionDialog(): ReactNode {
  const question = useQuestion();
  if (!question) return null;
  const { title, text, answers, usual, destructive, settle } = question;
  return (
    <Modal opened title={title} onClose={() => settle()} zIndex={300}>
      <Text size="sm" style={{ overflowWrap: 'anywhere' }}>
        {text}
      </Text>
      <Group justify="flex-end" gap="xs" mt="lg">
        {answers.map((answer) => (
          <Button
            key={answer}
            variant={answer === usual ? 'filled' : 'default'}
            c={answer === destructive ? 'var(--mantine-color-error)' : undefined}
            data-autofocus={answer === usual || undefined}
            onClick={() => settle(answer)}
          >
            {answer}
          </Button>
        ))}
      </Group>
    </Modal>
  );
}
