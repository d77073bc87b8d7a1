/** One item of a completion list. */
export interface Suggestion {
  readonly label: string;
  readonly kind:
    | 'rule'
    | 'theorem'
    | 'label'
    | 'system'
    | 'option'
    | 'file'
    | 'definition'
    | 'integer'
    | 'keyword'
    | 'snippet'
    | 'symbol';
  /** The label, if left out. That of a snippet has tab stops. */
  readonly text?: string;
  /** One line, shown beside the label. */
  readonly detail?: string;
  /** Lines of Ramus, shown as code. */
  readonly figure?: string;
}
