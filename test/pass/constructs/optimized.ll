; RUN: cat %s | %warns

declare void @use(i32 noundef)

; WARN: warning:
; WARN-SAME: merged
define void @merged(i1 %c) {
entry:
  br i1 %c, label %set, label %join
set:
  br label %join
join:
  %x = phi i32 [ undef, %entry ], [ 1, %set ]
  call void @use(i32 noundef %x)
  ret void
}

define void @guarded(i1 %c) {
entry:
  %x = select i1 %c, i32 1, i32 poison
  br i1 %c, label %set, label %done
set:
  call void @use(i32 noundef %x)
  br label %done
done:
  ret void
}
