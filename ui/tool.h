/* A search with a pane of its own, which stands above the settings panel or in its place. A tool's
 * struct starts with an FsTool. */
#pragma once

#include "app/document.h"
#include "ui/job-bar.h"
#include "ui/parts.h"
#include "ui/view-state.h"

typedef struct FsTool FsTool;

typedef struct {
    const char *title;
    gsize size;
    bool for_pair; /* it belongs to the Pair stage */
    bool tall;     /* it needs the room of the settings panel */
    void (*build)(FsTool *tool);

    /* Called with each picture of the document's present design. */
    void (*follow)(FsTool *tool, FsResult *result);
    void (*clear)(FsTool *tool);
} FsToolKind;

struct FsTool {
    const FsToolKind *kind;
    FsDocument *document;
    FsViewState *state;
    GtkWidget *pane; /* its close button calls "win.close-tool" */
    GtkBox *controls;
    FsJobBar *job;
    GtkBox *findings;
};

FsTool *fs_tool_new(const FsToolKind *kind, FsDocument *document, FsViewState *state);

/* Takes the pane out of its box. */
void fs_tool_free(FsTool *tool);

/* Empties the findings, and adds a sentence unless it is NULL. `style` is a CSS class or NULL. */
void fs_tool_begin_findings(FsTool *tool, const char *sentence, const char *style);

extern const FsToolKind fs_tool_intent;
extern const FsToolKind fs_tool_undercut;
extern const FsToolKind fs_tool_vh;

/* Wants the pattern's centre at this place of the gear's flank. */
void fs_tool_intent_aim(FsTool *tool, FsMeridian place);

/* The text with its lengths in the document's units. */
char *fs_tool_restate(const FsTool *tool, const char *text);

/* Adds a sentence to the findings, in those units. */
void fs_tool_add_note(FsTool *tool, const char *sentence, const char *style);
