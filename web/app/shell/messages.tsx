import type { ComponentChildren, JSX } from 'preact';
import { Button, Notice } from '../controls/index.ts';
import { dismiss, type Message, messages } from '../state/notices.ts';

function Toast({ message }: { message: Message }): JSX.Element {
  const { text, tone, action } = message;
  const act = (): void => {
    dismiss(message);
    action?.run();
  };
  return (
    <Notice
      tone={tone}
      onDismiss={() => dismiss(message)}
      actions={
        action && (
          <Button small onClick={act}>
            {action.label}
          </Button>
        )
      }
    >
      {text}
    </Notice>
  );
}

export function Messages({ children }: { children?: ComponentChildren }): JSX.Element {
  return (
    <section class="messages" aria-label="Messages" aria-live="polite">
      {messages.value.map((message) => (
        <Toast key={message.text} message={message} />
      ))}
      {children}
    </section>
  );
}
