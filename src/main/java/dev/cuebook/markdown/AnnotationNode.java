package dev.cuebook.markdown;

import dev.cuebook.markdown.flexmark.CustomNode;

/** Holds an annotation in the tree. */
final class AnnotationNode extends CustomNode {
    private final Annotation annotation;

    AnnotationNode(Annotation annotation) {
        this.annotation = annotation;
    }

    Annotation annotation() {
        return annotation;
    }
}
