import { NativeSelect, Stack, UnstyledButton } from '@mantine/core';
import { IconChevronRight, type Icon } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import { ownReach, presetReach } from '../../../src-common/channel/reach.ts';
import { UNITS } from '../../../src-common/units.ts';
import { isWithin, readField } from '../../editor/field-path.ts';
import { TroubleIcon } from '../../editor/fields/layout.tsx';
import { rangeFault } from '../../editor/fields/range-fault.ts';
import { useUnits } from '../../shell/preferences.ts';
import { MeasureInput, type MeasureInputProps } from '../../ui/measure-input.tsx';
import { isPreset, setReachFields, useLab } from '../lab-state.ts';

// Inputs bound to one field of the reach, as the editor's are to one of the project.

export const useReachField = <Value,>(field: string): Value | undefined =>
  useLab(({ reach }) => readField<Value>(reach, field));

export const useReachError = (...fields: string[]): string | undefined =>
  useLab(({ study }) => study.problems.find(({ field }) => fields.some((outer) => isWithin(field, outer)))?.message);

type NumberProps = { field: string; optional?: boolean } & Partial<MeasureInputProps>;

/** It may be emptied if it is `optional` or has a `fallback`. */
export function ReachNumber({ field, optional, ...rest }: NumberProps): ReactNode {
  const system = useUnits();
  const refuse = (value: number): string | undefined => {
    const reach = useLab.getState().reach!;
    const unit = rest.measure ? UNITS[rest.measure][system] : rest.unit;
    return rangeFault(reach, field, value, unit, isPreset(reach) ? presetReach : ownReach);
  };
  return (
    <MeasureInput
      value={useReachField<number>(field)}
      error={useReachError(field)}
      refuse={refuse}
      onChange={(value) => setReachFields({ [field]: value })}
      onClear={optional || rest.fallback !== undefined ? () => setReachFields({ [field]: undefined }) : undefined}
      {...rest}
    />
  );
}

interface ChoiceProps<Value extends string> {
  label: string;
  /** Labels by value. */
  options: Partial<Record<Value, string>>;
  value: Value;
  error?: string;
  disabled?: boolean;
  onChange(value: Value): void;
}

export function Choice<Value extends string>({ options, onChange, ...rest }: ChoiceProps<Value>): ReactNode {
  return (
    <NativeSelect
      {...rest}
      data={Object.entries(options).map(([value, label]) => ({ value, label: label as string }))}
      onChange={(event) => onChange(event.currentTarget.value as Value)}
    />
  );
}

interface SectionProps {
  title: string;
  icon: Icon;
  /** Those whose problems mark the heading. */
  fields: string[];
  summary?: string;
  startsOpen?: boolean;
  children: ReactNode;
}

export function ReachSection({ title, icon: Picture, fields, summary, startsOpen, children }: SectionProps): ReactNode {
  const [isOpen, setOpen] = useState(startsOpen ?? false);
  const error = useReachError(...fields);
  return (
    <section className="editor-section" aria-label={title}>
      <UnstyledButton className="editor-heading" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        <Picture size={16} stroke={1.6} aria-hidden />
        <span className="editor-title">{title}</span>
        {error && <TroubleIcon trouble="problem" />}
        <span className="editor-summary">{summary}</span>
        <IconChevronRight size={14} className="editor-chevron" aria-hidden />
      </UnstyledButton>
      {isOpen && (
        <Stack gap={8} px={12} pb={12} pt={2}>
          {children}
        </Stack>
      )}
    </section>
  );
}
