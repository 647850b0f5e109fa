import { Modal } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import type { ReactElement } from 'react';
import type { SeriesSource } from '../../../src-common/project/values.ts';
import { useField, useFieldError } from '../document.ts';
import { NumberField } from '../fields/inputs.tsx';
import { SeriesEditor, type SeriesProps } from './series-editor.tsx';
import { constantProps, SeriesInput } from './series-input.tsx';

export function SeriesField({ field, label, quantity, optional }: SeriesProps & { optional?: boolean }): ReactElement {
  const source = useField<SeriesSource>(field);
  const error = useFieldError(field);
  const [opened, { open, close }] = useDisclosure();
  const constant = <NumberField {...{ field, label, optional }} {...constantProps(quantity, optional)} />;
  return (
    <>
      <SeriesInput {...{ field, label, quantity, source, error, constant }} onOpen={open} />
      <Modal
        opened={opened}
        onClose={close}
        title={`${label} over time`}
        size={980}
        centered
        closeButtonProps={{ 'aria-label': 'Close' }}
      >
        <SeriesEditor field={field} label={label} quantity={quantity} onClose={close} />
      </Modal>
    </>
  );
}
