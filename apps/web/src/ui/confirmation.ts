import { create } from 'zustand';

interface Question {
  title: string;
  message: string;
  /** The label of the button that agrees. */
  action: string;
}

export const useConfirmation = create<{
  asked?: Question & { answer: (agreed: boolean) => void };
}>(() => ({}));

export function askToConfirm(question: Question): Promise<boolean> {
  return new Promise((resolve) => {
    const answer = (agreed: boolean): void => {
      useConfirmation.setState({ asked: undefined });
      resolve(agreed);
    };
    useConfirmation.setState({ asked: { ...question, answer } });
  });
}
