#include "render/uploads.h"

#include <epoxy/gl.h>

typedef struct {
    GLuint layout, corners, indices;
} Buffers;

typedef struct {
    FsBatch *batch;
    Buffers buffers[FS_PRIMITIVE_COUNT];
    bool drawn;
} Upload;

struct FsUploads {
    GHashTable *by_batch; /* Upload */
};

static void free_upload(gpointer data)
{
    Upload *upload = data;
    for (int i = 0; i < FS_PRIMITIVE_COUNT; i++) {
        glDeleteVertexArrays(1, &upload->buffers[i].layout);
        glDeleteBuffers(1, &upload->buffers[i].corners);
        glDeleteBuffers(1, &upload->buffers[i].indices);
    }
    fs_batch_unref(upload->batch);
    g_free(upload);
}

FsUploads *fs_uploads_new(void)
{
    FsUploads *uploads = g_new0(FsUploads, 1);
    uploads->by_batch = g_hash_table_new_full(NULL, NULL, NULL, free_upload);
    return uploads;
}

void fs_uploads_free(FsUploads *uploads)
{
    g_hash_table_unref(uploads->by_batch);
    g_free(uploads);
}

static GLuint upload_array(GLenum use, GArray *array)
{
    GLuint buffer = 0;
    glGenBuffers(1, &buffer);
    glBindBuffer(use, buffer);
    glBufferData(use, (GLsizeiptr)array->len * g_array_get_element_size(array), array->data,
                 GL_STATIC_DRAW);
    return buffer;
}

static void describe_attribute(GLuint location, GLint floats, gsize offset)
{
    glEnableVertexAttribArray(location);
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): OpenGL takes the offset as a pointer. */
    const void *start = GSIZE_TO_POINTER(offset);
    glVertexAttribPointer(location, floats, GL_FLOAT, GL_FALSE, sizeof(FsGlVertex), start);
}

static Buffers upload_arrays(const FsArrays *arrays)
{
    Buffers buffers = {0};
    glGenVertexArrays(1, &buffers.layout);
    glBindVertexArray(buffers.layout);
    buffers.corners = upload_array(GL_ARRAY_BUFFER, arrays->corners);
    buffers.indices = upload_array(GL_ELEMENT_ARRAY_BUFFER, arrays->indices);
    describe_attribute(0, 3, offsetof(FsGlVertex, position));
    describe_attribute(1, 3, offsetof(FsGlVertex, vector));
    describe_attribute(2, 1, offsetof(FsGlVertex, scalar));
    return buffers;
}

void fs_uploads_draw(FsUploads *uploads, FsBatch *batch, FsPrimitive primitive, int instances)
{
    Upload *upload = g_hash_table_lookup(uploads->by_batch, batch);
    if (!upload) {
        upload = g_new0(Upload, 1);
        upload->batch = fs_batch_ref(batch);
        g_hash_table_insert(uploads->by_batch, batch, upload);
    }
    upload->drawn = true;
    const FsArrays *arrays = &batch->arrays[primitive];
    if (!upload->buffers[primitive].layout)
        upload->buffers[primitive] = upload_arrays(arrays);
    glBindVertexArray(upload->buffers[primitive].layout);
    glDrawElementsInstanced(GL_TRIANGLES, (GLsizei)arrays->indices->len, GL_UNSIGNED_INT, NULL,
                            instances);
}

void fs_uploads_sweep(FsUploads *uploads)
{
    GHashTableIter iter;
    gpointer value = NULL;
    g_hash_table_iter_init(&iter, uploads->by_batch);
    while (g_hash_table_iter_next(&iter, NULL, &value)) {
        Upload *upload = value;
        if (upload->drawn)
            upload->drawn = false;
        else
            g_hash_table_iter_remove(&iter);
    }
}
